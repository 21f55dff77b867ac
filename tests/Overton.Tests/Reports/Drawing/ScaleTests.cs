using Overton.Reports.Drawing;

namespace Overton.Tests;

public sealed class ScaleTests
{
    private const string Communities = "communities communities=2 degree=10 mixing=";

    [Theory]
    [InlineData($"none|{Communities}0.1|{Communities}0.3", "none|communities… mixing=0.1|communities… mixing=0.3")]
    [InlineData(
        "survey_of_the_members_in_2019_cleaned.csv|survey_of_the_members_in_2024_cleaned.csv",
        "survey…_2019…|survey…_2024…"
    )]
    [InlineData("MembersOfTheClubInTheSpringA.csv|MembersOfTheClubInTheSpringB.csv", "…ringA.csv|…ringB.csv")]
    public void Long_names_show_what_differs(string names, string texts) =>
        Assert.Equal(texts.Split('|'), Named(names.Split('|')).Texts);

    [Fact]
    public void Different_names_never_share_a_text()
    {
        var random = new Random(1);
        string[] words = ["a", " ", "_", "ab ", "network=10 ", "😀", "xxxxxxxxxxxxxxxxxxxx", ".csv"];
        for (var trial = 0; trial < 500; trial++)
        {
            var names = Enumerable.Range(0, 6).Select(_ => string.Concat(random.GetItems(words, random.Next(9))));
            var shortened = ShortName.Of([.. names.Distinct()], most: 20);
            Assert.Distinct(shortened.Select(name => name.Drawn));
            Assert.All(shortened, name => Assert.InRange(name.Drawn.Length, 0, 20));
        }
    }

    [Fact]
    public void Close_numbers_get_the_digits_that_tell_them_apart() =>
        Assert.Equal(["0.5", "0.50001"], Scale.OfNumbers("", [0.5, 0.50001]).Texts);

    [Fact]
    public void Shortened_titles_and_cases_are_in_the_caption()
    {
        var start = string.Concat(Enumerable.Repeat("same words ", 12));
        var scale = Named($"{Communities}0.1", $"{Communities}0.3");
        LinePanel[] panels = [new(start + "one", scale, "", []), new(start + "two", scale, "", [])];
        var figure = ShortTitles.Of(new Figure("id", "Title", "Caption.", panels));
        Assert.Equal(["same… one", "same… two"], figure.Panels.Select(panel => panel.Title));
        Assert.Contains($"“same… two” is {start}two", figure.Caption);
        Assert.Contains($"“communities… mixing=0.3” is {Communities}0.3", figure.Caption);
    }

    [Theory]
    [InlineData(0.001, 1, "0.001 0.01 0.1 1")]
    [InlineData(0.013, 0.4, "0.02 0.05 0.1 0.2")]
    [InlineData(0.02078, 0.0312, "0.022 0.024 0.026 0.028 0.03")]
    public void A_log_axis_says_so_and_has_round_ticks(double from, double to, string ticks)
    {
        var values = Enumerable.Range(0, 15).Select(step => from * Math.Pow(to / from, step / 14.0));
        var scale = Scale.OfNumbers("Pull", values) with { IsLog = true };
        Assert.Equal("Pull, log scale", new LinePanel("", scale, "", []).XLabel);
        Assert.Equal(ticks.Split(' '), scale.Marks.Texts);
    }

    [Theory]
    [InlineData(new[] { 1, 1.587, 2.52, 4 }, "x, log scale")]
    [InlineData(new[] { 0, 0.01, 0.1, 1 }, "x, log scale except for 0")]
    [InlineData(new[] { 0.1, 0.4, 0.7, 1 }, "x")]
    [InlineData(new[] { -1, 0.01, 0.1, 1 }, "x")]
    public void The_values_of_a_sweep_choose_its_scale(double[] values, string label) =>
        Assert.Equal(label, Scale.OfNumbers("x", values).PlacedLabel);

    private static Scale Named(params string[] names) => new("", [.. Enumerable.Range(0, names.Length)], names);
}
