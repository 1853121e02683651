import deployless as dpl


@dpl.cron(schedule="rate(1 day)")
def run(event, context):
    return "done"
