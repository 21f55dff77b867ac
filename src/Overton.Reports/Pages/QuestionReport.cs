using Overton.Reports.Drawing;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>
/// The shape that a threshold, a sensitivity and a search share with a study's page: the question, the answer, a table
/// and a figure, and then folded sections. The terminal prints what comes before the figure.
/// </summary>
internal abstract class QuestionReport(Scenario scenario, string command)
{
    public abstract string Question();

    /// <summary>At most three sentences.</summary>
    public abstract List<string> Answer();

    /// <summary>Null if it would say nothing.</summary>
    public abstract TextTable? Table();

    /// <summary>How to read the table.</summary>
    public abstract string TableKey();

    /// <summary>What else one must know before using the answer. It is never folded.</summary>
    public abstract List<string> Cautions();

    public void Write(OutputFolder folder, CancellationToken cancellation)
    {
        var page = new Page(scenario.Name).Question(Question()).Answer(Answer());
        if (Table() is { } table)
        {
            page.Table(table).Paragraph(TableKey(), "key");
        }

        foreach (var caution in Cautions())
        {
            page.Paragraph(caution);
        }

        // Another answer may not have the same figures, and an old one would mislead.
        folder.Renew(OutputFiles.Figures);
        var figures = Figures();
        StudyReport.AddFigures(page, folder, figures.Take(1), cancellation);
        StudyReport.AddCaveat(page, usesExtensions: true);
        AddSections(page);
        if (figures.Count > 1 && DrawingLibrary.Problem is null)
        {
            StudyReport.AddFigures(page.Section("More figures"), folder, figures.Skip(1), cancellation);
        }

        page.Section("Tables").Paragraph(WhereTheNumbersAre());
        StudyReport.AddMethod(page, Manifest.For(scenario), command).Save(folder);
    }

    /// <summary>The first is not folded.</summary>
    protected abstract List<Figure> Figures();

    protected abstract void AddSections(Page page);

    protected abstract string WhereTheNumbersAre();
}
