namespace Overton.Paper.Claims;

/// <summary>A value that helps to read the verdicts. The paper makes no claim about it, so it has none itself.</summary>
internal sealed record Note(string Subject, Reading Ours)
{
    public string Text => $"{Subject}: {Ours.Text}.";
}
