using Overton.Benchmarks;

try
{
    return args switch
    {
        [] => Speed.AgainstBaseline([]),
        ["only", .. var words] => Speed.AgainstBaseline(words),
        ["shipped", .. var words] => WholeProcess.Shipped(words),
        ["growth"] => Speed.Growth(),
        ["series"] => Speed.Series(),
        ["fig4"] => Speed.Figure4(),
        ["agree"] => Agreement.Run(),
        [Speed.ChildCommand, var scenario, var threads, var skipsBaselines] => Speed.MeasureHere(
            scenario,
            int.Parse(threads),
            bool.Parse(skipsBaselines)
        ),
        _ => throw new InvalidOperationException(
            "usage: dotnet run --project benchmarks [-- only WORD… | shipped [WORD…] | growth | series | fig4 | agree]"
        ),
    };
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
