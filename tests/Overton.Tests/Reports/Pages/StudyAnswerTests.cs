using Overton.Reports.Pages;

namespace Overton.Tests;

/// <summary>The question and the answer that open a report, in the awkward cases too.</summary>
public sealed class StudyAnswerTests : IDisposable
{
    private const string Prone = """
        duration = 20000
        model = { agents = 20, other_memory = 10, self_memory = 5, self_weight = 0.2, pull = 0.3, window_width = 1, recent_period = 2000 }

        """;

    private readonly Scratch _scratch = new();
    private RunStore _store;

    public void Dispose()
    {
        _store?.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void Arms_with_the_same_result_share_a_sentence_and_acting_late_is_told_plainly()
    {
        var answer = AnswerTo(
            """
            replicates = 12
            intervention = [
              { arm = "a", kind = "moderate_elites", at = 0, strength = 2 },
              { arm = "b", kind = "moderate_elites", at = 0, strength = 3 },
              { arm = "late", kind = "moderate_elites", after_onset = 4000, strength = 3 },
              { arm = "wide", kind = "set_window", at = 19999, strength = 1000 },
            ]
            """
        );

        string[] expected =
        [
            "“a” and “b” stopped runaway while in force.",
            "Acting after runaway had begun, “late” calmed what is said while in force, but left extreme attitudes unspoken.",
            "“wide” lowered runaway only by changing what is counted.",
        ];
        Assert.Equal(expected, answer.Sentences());
        Assert.Contains(
            "more than 5% of attitudes are voiced and lie over 1 beyond the window of accepted speech (±0.5)",
            answer.Question()
        );
    }

    [Fact]
    public void Many_arms_still_take_three_sentences_and_no_key_is_named()
    {
        string[] kinds = ["moderate_elites", "cost_hike", "suspend", "hide_distant", "plant_voices", "remove_posts"];
        var arms = kinds.SelectMany(kind =>
            new[] { 0, 9000, 19_000 }.Select(at => $"{{ arm = '{kind[..4]} {at}', kind = '{kind}', at = {at} }}")
        );

        var answer = AnswerTo($"replicates = 8\njudge_by = 'beyond'\nintervention = [{string.Join(", ", arms)}]");

        Assert.InRange(answer.Sentences().Count, 2, 3);
        Assert.DoesNotContain('_', answer.Question() + string.Concat(answer.Sentences()));
    }

    [Theory]
    [InlineData(
        "replicates = 1\nintervention = [{ arm = 'x', kind = 'moderate_elites', at = 0 }]",
        "“x” cannot be judged from so few runs."
    )]
    [InlineData(
        "replicates = 2\nintervention = [{ arm = 'x', kind = 'cost_hike', after_onset = 20000 }]",
        "“x” never started."
    )]
    [InlineData("replicates = 3", "With no intervention, 3 of 3 simulated runs of 20 people ended so after 0.5 years.")]
    public void An_awkward_study_gets_a_true_sentence(string study, string sentence) =>
        Assert.Equal([sentence], AnswerTo(study).Sentences());

    private StudyAnswer AnswerTo(string study)
    {
        _scratch.Study("a", Prone + study);
        _store = new RunStore(ResultsFolder.Open(_scratch["a"]), default);
        return new Findings(_store).Answer;
    }
}
