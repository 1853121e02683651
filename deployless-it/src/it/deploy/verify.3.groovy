def account = context.account
def log = account.log()
assert log.contains('assumed-role/deployer')
assert log.contains('Uploaded 0 of 2 zips')
assert log.contains('The stack notes-dev is up to date')
assert account.hasItem('notes') && account.hasItem('drafts')

account.edit('return "first"', 'return "second"')
