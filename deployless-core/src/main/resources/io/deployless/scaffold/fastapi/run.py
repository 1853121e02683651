"""Runs the whole app in one process: python run.py [PORT]"""

import sys

import uvicorn

from app import create_app

if __name__ == "__main__":
    uvicorn.run(create_app(), port=int(sys.argv[1]) if len(sys.argv) > 1 else 8000)
