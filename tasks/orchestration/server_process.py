"""A Prefect server on loopback, run as a script, that lives only as long as its parent.

Prefect's own temporary server outlives a parent that is killed, and two of them contend for one
database. This one ends when its standard input closes, which the system sees to however the parent
dies, and has a database of its own. It prints its port once it answers.

Arguments: the cache folder, then for a standing server its database file and port.
"""

import asyncio
import gc
import os
import shutil
import socket
import sqlite3
import sys
import tempfile
import threading
from contextlib import closing, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Literal


def main(cache: Path, database: Path | None, port: int) -> None:
    scratch = Path(tempfile.mkdtemp(prefix="windkeep-server-"))
    threading.Thread(target=_end_with_parent, args=(scratch,), daemon=True).start()
    try:
        _serve(cache, scratch, database, port)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _end_with_parent(scratch: Path) -> None:
    while os.read(0, 1024):
        pass
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)


def _serve(cache: Path, scratch: Path, kept: Path | None, port: int) -> None:
    listener = _listen(port)
    port = listener.getsockname()[1]
    # Prefect takes seconds to build an empty database, and a moment to accept a copy of one.
    database, empty = kept or scratch / "prefect.db", cache / f"empty-{version('prefect')}.db"
    is_fresh = not database.exists()
    if is_copy := is_fresh and empty.exists():
        shutil.copyfile(empty, database)
    os.environ.update(
        PREFECT_API_URL=f"http://127.0.0.1:{port}/api",
        PREFECT_SERVER_DATABASE_CONNECTION_URL=f"sqlite+aiosqlite:///{database}",
        PREFECT_SERVER_UI_ENABLED=str(bool(kept)),
        PREFECT_SERVER_UI_STATIC_DIRECTORY=str(scratch / "ui"),
        PREFECT_SERVER_REGISTER_BLOCKS_ON_START="false",
    )
    gc.disable()  # until it answers: the imports make many objects and no garbage
    import uvicorn
    from prefect.server.api.server import create_app

    app = create_app(ephemeral=not kept, final=True)
    # Its lifespan builds the database and runs the services that keep history and fire schedules.
    lifespan: Literal["on", "off"] = "off" if is_copy and not kept else "on"
    server = uvicorn.Server(uvicorn.Config(app, log_level="error", lifespan=lifespan))

    async def announce() -> None:
        serving = asyncio.create_task(server.serve([listener]))
        while not server.started and not serving.done():
            await asyncio.sleep(0.01)
        if server.started:
            if is_fresh and not empty.exists():
                _keep_copy(database, empty)
            gc.freeze()
            gc.enable()
            print(port, flush=True)
            os.dup2(2, 1)  # nobody reads the pipe from here on
        await serving

    asyncio.run(announce())


def _listen(port: int) -> socket.socket:
    """Take the port if it is free, and any other if not."""
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError:
        return socket.create_server(("127.0.0.1", 0))


def _keep_copy(database: Path, empty: Path) -> None:
    draft = empty.with_suffix(f".{os.getpid()}.draft")
    with suppress(OSError, sqlite3.Error):
        with closing(sqlite3.connect(database)) as source, closing(sqlite3.connect(draft)) as copy:
            source.backup(copy)
        draft.replace(empty)


if __name__ == "__main__":
    cache, *standing = sys.argv[1:]
    main(Path(cache), Path(standing[0]) if standing else None, int(standing[1]) if standing else 0)
