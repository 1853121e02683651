def account = context.account
def log = account.log()
assert log.contains('W01 the table drafts (DraftsTable) is no longer declared')
assert log.contains('-Ddeployless.allowDataLoss=DraftsTable')
assert !log.contains('Uploaded')
assert account.tables() == ['drafts', 'notes']
assert account.hasItem('notes') && account.hasItem('drafts')
