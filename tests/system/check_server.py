"""usage: check_server.py ADDRESS PORT MODE_FILE [PEM]

Answers connectivity checks as the word in MODE_FILE says: full, portal or drop.
"""

import socketserver
import ssl
import sys
from http.server import BaseHTTPRequestHandler
from pathlib import Path


class Handler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        mode = Path(sys.argv[3]).read_text()
        if mode == "full":
            self.send_response(204)
            self.send_header("X-NetworkManager-Status", "online")
            self.end_headers()
        elif mode == "portal":
            page = b"<html>Please sign in to use this network</html>"
            self.send_response(302)
            self.send_header("Location", "/login")
            self.send_header("Content-Length", str(len(page)))
            self.end_headers()
            self.wfile.write(page)


if __name__ == "__main__":
    # Not HTTPServer, which looks its own name up when it binds.
    server = socketserver.ThreadingTCPServer((sys.argv[1], int(sys.argv[2])), Handler)
    if len(sys.argv) > 4:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(sys.argv[4])
        server.socket = context.wrap_socket(server.socket, server_side=True)
    server.serve_forever()
