// Many tests only wait, for a child process, a browser or Slurm, so one thread a core would leave cores idle.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
