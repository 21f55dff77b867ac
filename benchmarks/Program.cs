using Overton.Benchmarks;

try
{
    return args switch
    {
        [] => Speed.Run(Speed.Targets),
        ["agree"] => Agreement.Run(),
        [Speed.ChildCommand, var scenario, var threads] => Speed.MeasureHere(scenario, int.Parse(threads)),
        _ => throw new InvalidOperationException("usage: dotnet run --project benchmarks [-- agree]"),
    };
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
