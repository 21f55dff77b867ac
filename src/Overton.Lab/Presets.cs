namespace Overton.Lab;

/// <summary>The starting points of the page. Tests hold each to what its notes say of seed 1.</summary>
internal static class Presets
{
    private const string Runaway = "model = { window_width = 1, attention_bias = 0.75 }\n";

    public static IReadOnlyList<Preset> All { get; } =
    [
        new(
            "Consensus",
            "Both topics get equal attention, and the window is of middling width. "
                + "Each line is one identity of one person. "
                + "Watch them gather in one band that drifts, but stays between the dashed edges of the window.",
            "model = { window_width = 2.5, attention_bias = 0 }"
        ),
        new(
            "Two camps",
            "In a very wide window people start far apart. "
                + "They join those who seem close and move away from the rest. "
                + "Look for two bands on topic 2: polarized, but within the rules.",
            "model = { window_width = 10, attention_bias = 0.45 }"
        ),
        new(
            "Runaway",
            "Topic 2 is seldom discussed, so little holds people's views on it in place. "
                + "After a year or two some leave the window, "
                + "and never stop. "
                + "Pause, start an intervention, and compare it with the untouched world. "
                + "What works early? What still works at year 10?",
            Runaway
        ),
        new(
            "A narrower window backfires",
            "Two camps sit inside a wide window. In year 2.5 the platform narrows it, which leaves both camps outside. "
                + "They now pay the penalty wherever they stand, so on topic 2 nothing stops them going further.",
            "model = { window_width = 9, attention_bias = 0.6 }\n"
                + "intervention = [{ kind = 'set_window', at = '2.5 years' }]"
        ),
        new(
            "Latent extremism",
            "Moderate voices are amplified in year 10, and the runaway seems to end. "
                + "But look at the orange lines on topic 2: "
                + "people have switched to a moderate identity, and the extreme one is only silent. "
                + "Lift the intervention to see whether it returns.",
            Runaway + "intervention = [{ kind = 'moderate_elites', at = '10 years' }]"
        ),
        new(
            "Removal",
            "From the start, every post outside the window is removed, so nobody reads one. "
                + "But their authors have moved all the same, "
                + "and topic 2 still runs away. Compare the escaped attitudes, and see the cost under the charts.",
            Runaway + "intervention = [{ kind = 'remove_posts', at = 0 }]"
        ),
        new(
            "Recovery and relapse",
            "From year 3 both topics get equal attention, and elites go out to the farthest attitude on topic 2 "
                + "and walk back to 0, again and again. That lets silent identities speak, and leads them home. "
                + "No real platform knows attitudes that nobody expresses, and even this does not last: "
                + "everything is lifted in year 20, topic 2 is neglected again, and a new runaway begins.",
            """
            model = { window_width = 1, attention_bias = 0.75, duration = '30 years' }
            [[intervention]]
            kind = 'balance_attention'
            at = '3 years'
            until = '20 years'
            [[intervention]]
            kind = 'moderate_elites'
            at = '3 years'
            until = '20 years'
            strength = 0.51
            topic = 2
            position = 'farthest'
            position_to = 0
            lasts = '1.9 years'
            repeats = 9
            """
        ),
    ];
}
