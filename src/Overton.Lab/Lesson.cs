namespace Overton.Lab;

/// <summary>
/// The guided lesson. Each step changes one thing, and tests hold it to what its notes say of seed 1.
/// </summary>
internal static class Lesson
{
    /// <summary>At the default pull, one topic alone would not split.</summary>
    private const string Start = "model.pull = 0.3\n";
    private const string OneTopic = Start + "model.duration = 10_000\nmodel.topics = 1\nmodel.identities = 1\n";
    private const string Neglect =
        Start + "model.duration = '20 years'\nmodel.window_width = 2\nmodel.attention_bias = 0.8\n";

    public static IReadOnlyList<Preset> Steps { get; } =
    [
        new(
            "Groups",
            "There is one topic, and each line is one person's attitude on it. People remember a few posts. "
                + "Authors who seem close are their in-group, which pulls them; "
                + "the rest are their out-group, which pushes them away. "
                + "Press Step to see one post being made. Then press Play, and watch camps form.",
            OneTopic + "model.window_width = 10"
        ),
        new(
            "The window",
            "The dashed lines are the window of accepted speech, and a post outside it has a price. "
                + "It is now a fifth as wide, so people start closer together. Press Play: they stay in one band. "
                + "Step until someone tries an attitude outside the window.",
            OneTopic + "model.window_width = 2"
        ),
        new(
            "A neglected topic",
            "A second topic gets one thread in ten, and we now watch for 20 years. "
                + "People remember few posts on it, their own included, "
                + "so little holds them in place. Press Play: topic 1 stays calm, and topic 2 runs away. "
                + "Step through posts on topic 2 to see how few memories there are.",
            Neglect + "model.identities = 1"
        ),
        new(
            "A second identity",
            "An identity is one of a person's roles, such as parent or employee, with attitudes and groups of its own. "
                + "Everyone now has two, and the one that feels more at ease is likelier to speak. "
                + "Press Play: an identity that hardly ever speaks is silent, and is drawn in orange. "
                + "Step to see which one speaks.",
            Neglect
        ),
        new(
            "An intervention",
            "In year 10 the platform amplifies moderate elites, who pull everyone towards 0. "
                + "Press Play and compare the worlds: the runaway ends, but the extreme identities have only "
                + "fallen silent. Drag back to year 1, and start the elites there instead.",
            Neglect + "intervention = [{ kind = 'moderate_elites', at = '10 years' }]"
        ),
        new(
            "The relapse",
            "The same elites leave in year 15. Press Play: the silent identities speak again, "
                + "and the runaway goes on from where it stopped. "
                + "In the preset Recovery and relapse they are led home first. Does that last?",
            Neglect + "intervention = [{ kind = 'moderate_elites', at = '10 years', until = '15 years' }]"
        ),
    ];
}
