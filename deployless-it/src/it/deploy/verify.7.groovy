def account = context.account
assert account.log().contains('Deleted the stack notes-dev')
assert account.tables() == []
assert !account.cloudFormation('Action=DescribeStacks').contains('notes-dev')
