"""The `projectile-lab` command."""

import argparse
import contextlib
import sys
from pathlib import Path

from . import fit_command
from .sitebuild import SOURCE_VARIABLE, SOURCES, BuildError, tools
from .sitebuild.server import Server, open_server

USUAL_PORT = 8000


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="projectile-lab", description="Projectile motion in the browser.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    building = argparse.ArgumentParser(add_help=False)
    building.add_argument("--out", type=Path, default=Path("dist"), metavar="DIR", help="default: dist")
    building.add_argument(
        "--source", choices=SOURCES, help=f"where downloads come from (default: ${SOURCE_VARIABLE}, or auto)"
    )
    serve = commands.add_parser("serve", parents=[building], help="build the site and serve it")
    serve.add_argument("--port", type=int, help=f"default: {USUAL_PORT}, or a free one if that is taken")
    serve.set_defaults(run=_serve)
    commands.add_parser("build", parents=[building], help="build the site").set_defaults(run=_build)
    fit = commands.add_parser("fit", help="fit a measured throw")
    fit_command.add_arguments(fit)
    fit.set_defaults(run=fit_command.run)

    args = parser.parse_args(argv)
    try:
        return int(args.run(args))
    except (BuildError, OSError) as error:
        print(f"projectile-lab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _build(args: argparse.Namespace) -> int:
    if tools.are_here():
        from .sitebuild.build import build

        build(args.out, args.source)
    else:
        tools.build_with_them(args.out, args.source)
    return 0


def _serve(args: argparse.Namespace) -> int:
    with _listen(args.out.resolve(), args.port) as server:
        _build(args)
        print(f"Serving at http://127.0.0.1:{server.server_port}/ (Ctrl+C stops)", flush=True)
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()
    return 0


def _listen(folder: Path, port: int | None) -> Server:
    try:
        return open_server(folder, USUAL_PORT if port is None else port)
    except (OSError, OverflowError) as error:
        if port is None:
            return open_server(folder, 0)
        raise BuildError(f"Cannot serve on port {port}: {error}") from error


if __name__ == "__main__":
    sys.exit(main())
