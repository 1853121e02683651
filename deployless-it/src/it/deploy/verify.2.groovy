def account = context.account
def log = account.log()
assert log.contains('No existing resource is missing')
assert log.contains('Creating the stack notes-dev')
assert log =~ /URL: https:\/\/\w+\.execute-api\.us-east-1\.amazonaws\.com\/dev/
assert account.tables() == ['drafts', 'notes']
account.assertPackagedCodeIsDeployed()

account.putItem('notes')
account.putItem('drafts')
true
