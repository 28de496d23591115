// Marks an axis in feet or miles an hour, while its data stays in SI (see app/ui/charts.py).
import { marked } from "./decimals.js";

const { BasicTicker } = Bokeh.require("models/tickers/basic_ticker");
const { BasicTickFormatter } = Bokeh.require("models/formatters/basic_tick_formatter");

/** @param {BokehObject} kinds */
const withUnit = ({ Float }) => ({ unit_size: [Float, 1] });

class UnitTicker extends BasicTicker {
  static __name__ = "UnitTicker";
  static __module__ = "projectile_lab";
  static {
    this.define(withUnit);
  }

  /** @param {number} low @param {number} high @param {...unknown} more */
  get_ticks_no_defaults(low, high, ...more) {
    const size = this.unit_size;
    /** @type {{ major: number[] }} */
    const { major } = super.get_ticks_no_defaults(low / size, high / size, ...more);
    return { major: major.map((tick) => tick * size), minor: [] };
  }
}

class UnitFormatter extends BasicTickFormatter {
  static __name__ = "UnitFormatter";
  static __module__ = "projectile_lab";
  static {
    this.define(withUnit);
  }

  /** @param {number[]} ticks @param {unknown} options */
  doFormat(ticks, options) {
    return super.doFormat(ticks.map((tick) => Number((tick / this.unit_size).toPrecision(14))), options).map(marked);
  }
}

Bokeh.require("base").register_models({ UnitTicker, UnitFormatter });
