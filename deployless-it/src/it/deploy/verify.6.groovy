def account = context.account
assert account.log().contains('Allowed by allowDataLoss')
assert account.tables() == ['notes', 'sketches']
assert account.hasItem('notes')
account.assertPackagedCodeIsDeployed()
