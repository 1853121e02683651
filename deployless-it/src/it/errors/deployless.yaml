name: notes
globals:
  memroy: 512
  log_retention: 2
