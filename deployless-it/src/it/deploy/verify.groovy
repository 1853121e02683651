context.account?.stop()
