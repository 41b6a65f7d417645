"""`fertility serve`."""

import importlib
import logging
import sys
from typing import Annotated

import typer
import waitress

from fertility.cache.store import current_store
from fertility.errors import InputError
from fertility.settings import base_path, dashboard_dir, upload_bytes

_REQUEST_THREADS = 16


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on. The default is this computer only.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port. 0 picks a free one.")] = 8050,
) -> None:
    """Start the dashboard."""
    current_store()  # a faulty setting is reported now, not at the first request
    sys.path.insert(0, str(dashboard_dir()))
    wsgi_app = importlib.import_module("app").server
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = waitress.create_server(
            wsgi_app, host=host, port=port, threads=_REQUEST_THREADS, max_request_body_size=upload_bytes()
        )
    except (OSError, ValueError) as error:
        raise InputError(
            f"The dashboard cannot listen on {host}, port {port}: {error}. "
            "Check the host, or choose a free port, as in: fertility serve --port 8051"
        ) from None
    port = getattr(server, "effective_port", None) or server.effective_listen[0][1]
    shown_host = f"[{host}]" if ":" in host else host
    print(f"Fertility Lab is at http://{shown_host}:{port}{base_path()} (Ctrl+C stops it)", flush=True)
    server.run()
