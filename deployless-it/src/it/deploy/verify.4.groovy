def account = context.account
def log = account.log()
assert account.ssoSignIns > 0
assert log =~ /change +NotesFunction +code/
assert log.contains('Uploaded 1 of 2 zips')
assert log.contains('Deployed the stack notes-dev')
assert account.hasItem('notes') && account.hasItem('drafts')
account.assertPackagedCodeIsDeployed()

// As on a CI machine, nothing of an earlier build is there.
assert new File(basedir, 'target').deleteDir()
account.edit('"drafts"', '"sketches"')
