using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// Holds a file's nodes and edges until its end, since nodes and the direction may be declared after the edges.
/// </summary>
internal sealed class DeclaredGraph(NetworkOptions options, EdgeCollector edges, bool valueIsWeight = false)
{
    private readonly Dictionary<string, DeclaredNode> _nodes = [];
    private readonly Dictionary<string, int> _endNumbers = [];
    private readonly List<End> _ends = [];
    private readonly List<Edge> _edges = [];

    public EdgeWeights Weights { get; } = new(options, edges, valueIsWeight);

    /// <summary>The value of an attribute for the nodes that lack it.</summary>
    public Dictionary<string, string> NodeDefaults { get; } = [];

    /// <summary>What the file says of edges that do not say it themselves.</summary>
    public bool? IsDirected { get; set; }

    /// <summary>Whether an edge may name a node that is not declared, although others are.</summary>
    public bool AllowsUndeclaredNodes { get; init; }

    /// <summary>The distinct ids that the edges name.</summary>
    public IReadOnlyCollection<string> Ends => _endNumbers.Keys;

    public DeclaredNode? Find(string id) => _nodes.GetValueOrDefault(id);

    public void AddNode(DeclaredNode node)
    {
        if (node.Id is null)
        {
            edges.Refuse(node.Line, "node", "a node needs an id");
        }
        else if (!_nodes.TryAdd(node.Id, node) && _nodes[node.Id].Name != node.Name)
        {
            edges.Refuse(node.Line, node.Id, $"the node on line {_nodes[node.Id].Line} has this id too; change one");
        }

        if (_nodes.Count > Limits.MaxAgents)
        {
            throw edges.TooManyPeople(node.Line);
        }
    }

    /// <summary>Call after its attributes have gone to <see cref="Weights"/>.</summary>
    public void AddEdge(string? source, string? target, bool? isDirected, int line, string? kind = null)
    {
        if (source is null || target is null)
        {
            throw edges.Refusal(line, "edge: an edge needs a source and a target");
        }

        if (_edges.Count == Limits.MaxEdges)
        {
            throw edges.Refusal(line, $"too many edges; allowed: up to {Limits.MaxEdges}");
        }

        _edges.Add(new Edge(NumberOf(source, line), NumberOf(target, line), isDirected, line, kind));
        Weights.EndEdge();
    }

    public DeclaredPeople Finish(bool isDirectedByDefault)
    {
        if (_edges.Count == 0)
        {
            throw edges.Refusal(0, "no edge was found in this graph; export it again with its edges");
        }

        RefuseTwoModes();
        if (options.Direction is null && IsDirected is null && _edges.Exists(edge => edge.IsDirected is null))
        {
            var assumed = isDirectedByDefault ? "directed" : "undirected";
            edges.Note($"{assumed} by default, since the file does not say (the option direction does)");
        }

        var people = AddPeople();
        CheckEnds();
        CheckKinds(isDirectedByDefault);
        Weights.Choose();
        foreach (var (index, edge) in _edges.Index())
        {
            var isDirected = edge.IsDirected ?? IsDirected ?? isDirectedByDefault;
            edges.Add(_ends[edge.From].Id, _ends[edge.To].Id, Weights.Of(index, edge.Line), !isDirected, edge.Line);
        }

        return new DeclaredPeople(people, NodeDefaults);
    }

    private int NumberOf(string id, int line)
    {
        if (_endNumbers.TryGetValue(id, out var number))
        {
            return number;
        }

        if (_ends.Count == Limits.MaxAgents)
        {
            throw edges.TooManyPeople(line);
        }

        _endNumbers[id] = _ends.Count;
        _ends.Add(new End(id, line));
        return _ends.Count - 1;
    }

    private List<DeclaredNode> AddPeople()
    {
        var people = _nodes.Values.Where(node => !node.IsGroup || _endNumbers.ContainsKey(node.Id!)).ToList();
        foreach (var person in people)
        {
            edges.AddPerson(person.Id!, person.Line);
        }

        NodeNames.Give(people, edges);
        if (people.Count < _nodes.Count)
        {
            edges.Note("groups of nodes are not counted as people");
        }

        if (people.Find(node => node.IsGroup) is { } group)
        {
            edges.Note($"groups with edges of their own, such as {Problems.Show(group.Id!)}, count as people");
        }

        return people;
    }

    /// <summary>Kinds such as "follows" and "blocks" must not be added up.</summary>
    private void CheckKinds(bool isDirectedByDefault)
    {
        if (_edges.TrueForAll(edge => edge.Kind == _edges[0].Kind))
        {
            return;
        }

        var kinds = _edges.Select(edge => edge.Kind ?? "(none)").Distinct();
        var listed = Problems.Show(string.Join(", ", kinds));
        var kindOfArc = new Dictionary<uint, string?>();
        foreach (var edge in _edges)
        {
            var isOneWay = options.Direction is { } given
                ? given != Direction.Undirected
                : edge.IsDirected ?? IsDirected ?? isDirectedByDefault;
            if (MeetsOtherKind(edge.From, edge.To, edge) || (!isOneWay && MeetsOtherKind(edge.To, edge.From, edge)))
            {
                throw edges.Refusal(
                    edge.Line,
                    $"the network has several kinds of edge ({listed}), which would be added up here; "
                        + "save the one to use alone"
                );
            }
        }

        edges.Note($"note that edges of several kinds are read as one network: {listed}");

        bool MeetsOtherKind(int from, int to, Edge edge)
        {
            var arc = FollowerGraph.Edge(from, to);
            return from != to && !kindOfArc.TryAdd(arc, edge.Kind) && kindOfArc[arc] != edge.Kind;
        }
    }

    private void CheckEnds()
    {
        var undeclared = _ends.FindAll(end => !_nodes.ContainsKey(end.Id));
        if (_nodes.Count == 0 || undeclared.Count == 0)
        {
            return;
        }

        if (AllowsUndeclaredNodes)
        {
            var first = undeclared[0];
            edges.Note(
                $"note that ids which no node declares count as people: {undeclared.Count} in all, "
                    + $"from {Problems.Show(first.Id)} on line {first.Line}"
            );
            return;
        }

        foreach (var end in undeclared)
        {
            edges.Refuse(end.Line, end.Id, "an edge names this id, but no node has it; declare it, or mend the edge");
        }
    }

    /// <summary>An attribute alone proves nothing: every edge must also cross from one side to the other.</summary>
    private void RefuseTwoModes()
    {
        var nodes = _ends.ConvertAll(end => Find(end.Id));
        if (
            nodes.TrueForAll(node => node?.Side is not null)
            && _edges.TrueForAll(edge => nodes[edge.From]!.Side != nodes[edge.To]!.Side)
        )
        {
            throw edges.TwoMode(
                0,
                $"every edge joins the two sides of the node attribute {nodes[0]!.SideAttribute}; "
                    + "rename that if both sides are people"
            );
        }
    }

    private readonly record struct End(string Id, int Line);

    private readonly record struct Edge(int From, int To, bool? IsDirected, int Line, string? Kind);
}
