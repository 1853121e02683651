name: jobs
