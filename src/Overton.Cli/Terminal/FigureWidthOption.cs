using System.CommandLine;
using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Cli.Terminal;

/// <summary>The option of every command that draws figures. <see cref="Shell"/> applies it.</summary>
internal static class FigureWidthOption
{
    public static Option<string> Option { get; } =
        new("--figure-width")
        {
            HelpName = "MM",
            Description =
                $"The width of the figures' PDFs in millimetres, from {FigureOptions.LeastWidth} to "
                + $"{FigureOptions.GreatestWidth}; a journal's column is about 85. "
                + $"Default: {FigureOptions.DefaultWidth}.",
        };

    public static void Apply(ParseResult parsed)
    {
        if (parsed.GetValue(Option) is not { } text)
        {
            return;
        }

        var problems = new Problems();
        var allowed = new NumberDomain(FigureOptions.LeastWidth, FigureOptions.GreatestWidth);
        var width = new ValueReader(problems).Read(new Scalar(text, true), Option.Name, allowed);
        problems.ThrowIfAny();
        FigureOptions.WidthInMillimetres = (double)width!;
    }
}
