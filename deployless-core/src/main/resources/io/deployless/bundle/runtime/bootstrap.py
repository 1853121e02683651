"""The entry point of a Lambda function that deployless built."""

from _deployless.start import start

handler = start()
