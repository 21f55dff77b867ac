using Overton.Benchmarks;

try
{
    return args switch
    {
        [] => Speed.AgainstBaseline(),
        ["growth"] => Speed.Growth(),
        ["series"] => Speed.Series(),
        ["fig4"] => Speed.Figure4(),
        ["agree"] => Agreement.Run(),
        [Speed.ChildCommand, var scenario, var threads] => Speed.MeasureHere(scenario, int.Parse(threads)),
        _ => throw new InvalidOperationException(
            "usage: dotnet run --project benchmarks [-- growth | series | fig4 | agree]"
        ),
    };
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
