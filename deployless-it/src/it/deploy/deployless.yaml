name: notes
stage: dev
env_file: secrets.env
