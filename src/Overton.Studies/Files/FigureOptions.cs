namespace Overton.Studies.Files;

/// <summary>How the user wants the files of figures.</summary>
/// <param name="Width">Of the PDFs, in millimetres; null for the usual width.</param>
/// <param name="HasTitles">Journals want the title in the caption instead.</param>
internal sealed record FigureOptions(double? Width = null, bool HasTitles = true);
