using ScottPlot;
using SkiaSharp;

namespace Overton.Reports.Drawing;

/// <summary>
/// The font and colours of every figure. The colours are from Paul Tol's schemes for colour-blind readers.
/// </summary>
internal static class Look
{
    public const string FontName = "Liberation Sans";

    /// <summary>Built in, since cluster nodes often have no fonts, and text would then vanish without a word.</summary>
    public static SKTypeface Typeface => BuiltIn.Value;

    /// <summary>Loaded late, so that charts can be planned where nothing can be drawn.</summary>
    private static Lazy<SKTypeface> BuiltIn { get; } = new(LoadTypeface);

    public static Color Ink { get; } = Color.FromHex("#1c2127");
    public static Color Faint { get; } = Color.FromHex("#6b7480");
    public static Color Rule { get; } = Color.FromHex("#e8ebee");
    public static Color Blue { get; } = Color.FromHex("#004488");
    public static Color Yellow { get; } = Color.FromHex("#ddaa33");
    public static Color Red { get; } = Color.FromHex("#bb5566");
    public static Color Green { get; } = Color.FromHex("#117733");
    public static Color Grey { get; } = Color.FromHex("#8d949c");
    public static Color Orange { get; } = Color.FromHex("#ee7733");

    public static IReadOnlyList<LegendEntry> Outcomes { get; } =
    [new("consensus", Blue), new("constrained", Yellow), new("runaway", Red)];

    private static Color[] Series { get; } =
        Color.FromHex([
            "#332288",
            "#44aa99",
            "#ddaa33",
            "#882255",
            "#88ccee",
            "#117733",
            "#cc6677",
            "#999933",
            "#aa4499",
            "#ee7733",
            "#0077bb",
            "#000000",
        ]);

    private static MarkerShape[] Markers { get; } =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    public static Color Of(Outcome? outcome) => outcome is { } known ? Outcomes[(int)known].Color : Colors.White;

    /// <summary>Series differ in marker as well as colour, so that they can be told apart in grey.</summary>
    public static LegendEntry SeriesStyle(string name, int index, Color? color = null) =>
        new(name, color ?? Series[index % Series.Length], Swatch.Line, Markers[index % Markers.Length]);

    private static SKTypeface LoadTypeface()
    {
        var font = typeof(Look).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf");
        var typeface = SKTypeface.FromStream(font);
        Fonts.FontResolvers.Insert(0, new OneFont(typeface));
        Fonts.Default = FontName;
        return typeface;
    }

    private sealed class OneFont(SKTypeface typeface) : IFontResolver
    {
        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            typeface;

        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => typeface;
    }
}
