using System.Globalization;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Watches the edges' attributes go by, and chooses the one that gives the weights.</summary>
/// <param name="options">The user's.</param>
/// <param name="edges">For notes and refusals.</param>
/// <param name="valueIsWeight">Whether "value" gives the weights, by the format's custom, if "weight" does not.</param>
internal sealed class EdgeWeights(NetworkOptions options, EdgeCollector edges, bool valueIsWeight)
{
    private const int MostNamed = 8;

    /// <summary>Numbers that only tell edges apart.</summary>
    private static readonly HashSet<string> Counters = ["id", "key", "index", "networkx_key", "Edge Id"];

    private readonly List<string> _numeric = [];
    private readonly Source _preferred = new();
    private readonly Source _fallback = new();
    private Source? _chosen;
    private int _edge;

    /// <summary>An attribute of the edge that is being read.</summary>
    public void Set(string attribute, string value, int line)
    {
        NoteIfNumeric(attribute, value);
        if (SourceOf(attribute) is not { } source)
        {
            return;
        }

        if (!source.Has(_edge))
        {
            source.Add(_edge, attribute, value);
        }
        else if (!source.Holds(_edge, value) && source.LastAttribute == attribute && source == _preferred)
        {
            edges.Refuse(line, attribute, "this edge has several weights; keep one. weighted = false ignores weights");
        }
    }

    public void SetDefault(string attribute, string value)
    {
        if (SourceOf(attribute) is { } source)
        {
            source.Attributes.Add(attribute);
            source.Default = value;
        }
    }

    public void EndEdge() => _edge++;

    /// <summary>Call once all edges are read.</summary>
    public void Choose()
    {
        _chosen = new[] { _preferred, _fallback }.FirstOrDefault(source => source.Attributes.Count > 0);
        var unused = _numeric.Where(attribute => _chosen?.Attributes.Contains(attribute) != true).ToList();
        var listed = string.Join(", ", unused.Select(Problems.Show));
        if (_chosen is not null)
        {
            var attributes = string.Join(" or ", _chosen.Attributes.Select(Problems.Show));
            var lacking = _chosen.Default is null && _chosen.Given < _edge ? ", and 1 where an edge lacks it" : "";
            edges.Note(
                _chosen.IsAlwaysOne
                    ? $"the edge attribute {attributes} is always 1"
                    : $"weights from the edge attribute {attributes}{lacking}"
            );
        }
        else if (options.Weight is { } asked)
        {
            var wanted = asked.Name is null ? "weight must name an edge attribute" : "no edge has this attribute";
            var advice = unused.Count > 0 ? $"numeric edge attributes: {listed}" : "none is numeric, so remove it";
            throw edges.Refusal(0, $"weight = {Problems.Show(asked.ToString())}: {wanted}; {advice}");
        }
        else if (options.Weighted == true && unused.Count > 0)
        {
            throw edges.Refusal(
                0,
                $"weighted = true, but no edge attribute is called weight; name one with the option weight: {listed}"
            );
        }
        else if (options.Weighted == true)
        {
            edges.Note(NoneGiven);
        }

        if (unused.Count > 0)
        {
            edges.Note($"numeric edge attributes not used: {listed} (the option weight chooses one)");
        }
    }

    /// <summary>The note for weighted = true on a file without weights.</summary>
    public static string NoneGiven => "the file gives no weights, so an edge weighs as often as it is listed";

    public double? Of(int edge, int line)
    {
        if (_chosen?.WeightOf(edge) is { } weight)
        {
            return weight;
        }

        return (_chosen?.RefusedTextOf(edge) ?? _chosen?.Default) is { } text ? edges.ReadWeight(text, line) : null;
    }

    private Source? SourceOf(string attribute)
    {
        if (!edges.WantsWeights)
        {
            return null;
        }

        if (options.Weight is { } asked)
        {
            return attribute == asked.Name ? _preferred : null;
        }

        if (attribute.Equals("weight", StringComparison.OrdinalIgnoreCase))
        {
            return _preferred;
        }

        return valueIsWeight && attribute == "value" && _numeric.Contains(attribute) ? _fallback : null;
    }

    private void NoteIfNumeric(string attribute, string value)
    {
        var hasRoom = _numeric.Count < MostNamed || attribute == "value";
        if (
            hasRoom
            && !_numeric.Contains(attribute)
            && !Counters.Contains(attribute)
            && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        )
        {
            _numeric.Add(attribute);
        }
    }

    /// <summary>The values of one attribute, in any of its spellings, edge by edge.</summary>
    private sealed class Source
    {
        /// <summary>
        /// NaN where there is no weight. Numbers, since a million texts would keep the collector busy.
        /// </summary>
        private readonly List<double> _weights = [];

        /// <summary>Values that are no weights. They are refused only if this attribute is chosen.</summary>
        private readonly Dictionary<int, string> _refused = [];

        public HashSet<string> Attributes { get; } = [];

        public string? LastAttribute { get; private set; }

        public string? Default { get; set; }

        public int Given { get; private set; }

        public bool IsAlwaysOne =>
            _refused.Count == 0
            && Default is null or "1" or "1.0"
            && _weights.TrueForAll(weight => weight is 1 or double.NaN);

        public bool Has(int edge) => WeightOf(edge) is not null || _refused.ContainsKey(edge);

        public bool Holds(int edge, string value) =>
            WeightOf(edge) is { } weight ? weight == EdgeCollector.ParseWeight(value) : RefusedTextOf(edge) == value;

        public double? WeightOf(int edge) =>
            edge < _weights.Count && !double.IsNaN(_weights[edge]) ? _weights[edge] : null;

        public string? RefusedTextOf(int edge) => _refused.GetValueOrDefault(edge);

        public void Add(int edge, string attribute, string value)
        {
            while (_weights.Count < edge)
            {
                _weights.Add(double.NaN);
            }

            var weight = EdgeCollector.ParseWeight(value);
            _weights.Add(weight ?? double.NaN);
            if (weight is null)
            {
                _refused[edge] = value;
            }

            Attributes.Add(attribute);
            LastAttribute = attribute;
            Given++;
        }
    }
}
