// A video file's frames by their number. Only the frame in hand and three backgrounds are held decoded.
import { BlobSource, EncodedPacketSink, Input, MATROSKA, MP4, QTFF, VideoSampleSink, WEBM } from "./mediabunny.mjs";

/** @typedef {import("./mediabunny.mjs").VideoSample} VideoSample */

const LONGEST_SIDE = 1920; // a larger picture is used at a whole fraction of its size
const NEAR = 30; // frames that are quicker to decode than to seek past
const MOST_PACKETS = 50_000; // more than Python takes
const SLACK = 1e-5; // s

/** @param {number} width @param {number} height */
export function surface(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
}

export class Clip {
  /** @type {AsyncGenerator<VideoSample, void> | null} */
  #samples = null;
  /** @type {VideoSample | null} */
  #sample = null;
  #index = -1;
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();
  /** @type {{ key: string, frames: Promise<HTMLCanvasElement[]> } | null} */
  #backgrounds = null;

  /**
   * @param {Input} input @param {VideoSampleSink} sink @param {number[]} times As the file has them, in s.
   * @param {number} width @param {number} height Upright, in the file's pixels.
   */
  constructor(input, sink, times, width, height) {
    this.input = input;
    this.sink = sink;
    this.times = times;
    this.shrink = Math.ceil(Math.max(width, height) / (1.1 * LONGEST_SIDE));
    this.width = Math.floor(width / this.shrink);
    this.height = Math.floor(height / this.shrink);
  }

  /** @param {Blob} file @returns {Promise<Clip | { problem: string, codec?: string | null }>} */
  static async open(file) {
    const input = new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });
    /** @type {{ problem: string, codec?: string | null }} */
    let failure = { problem: "damaged" };
    try {
      const track = await input.getPrimaryVideoTrack();
      if (!track) throw new Error("No pictures");
      if (!(await track.canDecode())) {
        failure = { problem: "codec", codec: await track.getCodec() };
        throw new Error("No decoder");
      }
      const times = new Set();
      for await (const { timestamp } of new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })) {
        if (timestamp >= 0 && times.add(timestamp).size > MOST_PACKETS) break; // a trimmed clip hides those before zero
      }
      const [width, height] = [await track.getDisplayWidth(), await track.getDisplayHeight()];
      const clip = new Clip(input, new VideoSampleSink(track), [...times].sort((a, b) => a - b), width, height);
      await clip.use(0, () => {});
      return clip;
    } catch {
      input.dispose();
      return failure;
    }
  }

  /** Call `act` with a frame, or with that in hand. Callers take turns.
   * @param {number | null} index @param {(sample: VideoSample) => void} act */
  use(index, act) {
    const done = this.#turn.then(async () => act(await this.#reach(index ?? this.#index)));
    this.#turn = done.catch(() => this.#rewind());
    return done;
  }

  /** @param {number} index */
  async #reach(index) {
    if (index < this.#index || index > this.#index + NEAR) this.#rewind();
    this.#samples ??= this.sink.samples(this.times[index]);
    while (!this.#sample || this.#sample.timestamp < this.times[index] - SLACK) {
      this.#sample?.close();
      this.#sample = (await this.#samples.next()).value ?? null;
      if (!this.#sample) throw new Error("The file ends early");
    }
    if (this.#sample.timestamp > this.times[index] + SLACK) throw new Error("A frame is missing");
    this.#index = index;
    return this.#sample;
  }

  #rewind() {
    this.#sample?.close();
    this.#samples?.return().catch(() => {});
    this.#sample = this.#samples = null;
  }

  /** Draw a whole frame. @param {number | null} index @param {CanvasRenderingContext2D} context */
  draw(index, context) {
    const { width, height, shrink } = this;
    return this.use(index, (sample) => sample.draw(context, 0, 0, width * shrink, height * shrink, 0, 0, width, height));
  }

  /** These frames as pictures, which are kept until others are asked for. @param {number[]} indices */
  backgrounds(indices) {
    const key = indices.join();
    if (this.#backgrounds?.key !== key) {
      const frames = Promise.all(indices.map(async (index) => {
        const context = surface(this.width, this.height);
        await this.draw(index, context);
        return context.canvas;
      }));
      frames.catch(() => (this.#backgrounds = null));
      this.#backgrounds = { key, frames };
    }
    return this.#backgrounds.frames;
  }

  close() {
    this.#backgrounds = null;
    this.#turn.then(() => {
      this.#rewind();
      this.input.dispose();
    });
  }
}
