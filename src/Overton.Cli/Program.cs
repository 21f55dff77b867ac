using Overton.Cli.Commands;

return await Tool.RunAsync(args, Console.OpenStandardOutput(), Console.OpenStandardError(), CancellationToken.None);
