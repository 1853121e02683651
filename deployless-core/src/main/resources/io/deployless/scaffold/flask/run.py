"""Runs the whole app in one process: python run.py [PORT]"""

import sys

from app import create_app

if __name__ == "__main__":
    create_app().run(port=int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
