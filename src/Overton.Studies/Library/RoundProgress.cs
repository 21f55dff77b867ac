namespace Overton.Studies;

/// <summary>How far one round of a question has come.</summary>
/// <param name="Round">The start of its folder's name, such as scan, round-02 or confirm.</param>
/// <param name="Runs">Of this round alone.</param>
public readonly record struct RoundProgress(string Round, StudyProgress Runs);
