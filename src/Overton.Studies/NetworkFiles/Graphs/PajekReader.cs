using System.Text.RegularExpressions;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads Pajek's networks (.net), and its projects (.paj) that hold one.</summary>
internal sealed partial class PajekReader(EdgeCollector edges)
{
    private static readonly string[] NameAttributes = ["label"];

    private readonly Dictionary<string, DeclaredNode> _vertices = [];
    private NumberedPeople? _people;
    private Section _section;
    private string? _relation;
    private long _cells;
    private int _line;
    private bool _hasTimes;

    private enum Section
    {
        None,
        Vertices,
        Arcs,
        Edges,
        ArcsList,
        EdgesList,
        Matrix,

        /// <summary>A project's partitions, vectors and the like, which have a *Vertices line of their own.</summary>
        OtherData,
    }

    private NumberedPeople People =>
        _people ?? throw edges.Refusal(_line, "a Pajek network must start with a line such as *Vertices 10");

    public static bool Recognises(NetworkInput input) => Opening().IsMatch(input.Head);

    public static DeclaredPeople Read(NetworkInput input, EdgeCollector edges)
    {
        edges.RefuseWeightOption(input.Options, "Pajek");
        using var text = input.OpenText();
        var reader = new PajekReader(edges);
        reader.ReadFile(text, input.Options);
        return new DeclaredPeople([.. reader._vertices.Values.OrderBy(vertex => NumberedPeople.ParseCount(vertex.Id))]);
    }

    [GeneratedRegex(
        """\A(?>\s+|[%#][^\r\n]*|\*(?:network|description)\b[^\r\n]*)*\*vertices\s+\d""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Opening();

    private void ReadFile(TextReader text, NetworkOptions options)
    {
        while (text.ReadLine() is { } whole)
        {
            _line++;
            var line = whole.AsSpan().TrimStart('\uFEFF').Trim();
            if (line is ['*', .. var heading])
            {
                EndSection();
                StartSection(new LineWords(heading));
            }
            else if (line is not ([] or ['%' or '#' or '\u001A', ..]))
            {
                _hasTimes |= line is [.., ']'] && _section is Section.Arcs or Section.Edges;
                ReadLine(new LineWords(line));
            }
        }

        EndSection();
        NameVertices();
        People.NoteWeights(options);

        if (_hasTimes)
        {
            edges.Note("the edges of all times are read as one network");
        }
    }

    private void StartSection(LineWords words)
    {
        var name = words.Next().ToString().ToLowerInvariant();
        if (
            name is "network" or "vertices"
            && _people is not null
            && (name == "network" || _section != Section.OtherData)
        )
        {
            throw edges.Refusal(_line, "the file has several networks; save the one to use alone");
        }

        _section = name switch
        {
            "network" or "description" => Section.None,
            "vertices" when _section == Section.OtherData => Section.OtherData,
            "vertices" => Section.Vertices,
            "arcs" => Section.Arcs,
            "edges" => Section.Edges,
            "arcslist" => Section.ArcsList,
            "edgeslist" => Section.EdgesList,
            "matrix" => Section.Matrix,
            "partition" or "vector" or "permutation" or "cluster" or "hierarchy" => Section.OtherData,
            _ => throw edges.Refusal(
                _line,
                $"*{Problems.Show(name)} is not read; allowed: *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist, *Matrix"
            ),
        };
        if (_section == Section.Vertices)
        {
            ReadSize(words);
        }
        else if (_section is not (Section.None or Section.OtherData) && words.Next() is [':', .. var relation])
        {
            UseRelation(relation.IsEmpty ? words.Next() : relation);
        }
    }

    private void EndSection()
    {
        if (_section == Section.Matrix && _cells != (long)People.Count * People.Count)
        {
            throw MatrixOfWrongSize();
        }

        _cells = 0;
    }

    private void ReadSize(LineWords words)
    {
        var count = NumberedPeople.ParseCount(words.Next())
            ?? throw edges.Refusal(_line, "*Vertices needs their number, as in *Vertices 10");
        if (NumberedPeople.ParseCount(words.Next()) is { } firstMode and > 0 && firstMode != count)
        {
            throw edges.TwoMode(_line, "*Vertices has two numbers");
        }

        _people = new NumberedPeople(count, edges, _line);
    }

    /// <summary>Relations such as "likes" and "dislikes" must not be added up.</summary>
    private void UseRelation(ReadOnlySpan<char> relation)
    {
        _relation ??= relation.ToString();
        if (!relation.SequenceEqual(_relation))
        {
            throw edges.Refusal(_line, "the network has several relations; save the one to use alone");
        }
    }

    private void ReadLine(LineWords words)
    {
        if (_section == Section.OtherData)
        {
            return;
        }

        if (_section == Section.Matrix)
        {
            ReadCells(words);
            return;
        }

        var first = words.Next();
        if (first is [.. var relation, ':'])
        {
            UseRelation(relation);
            first = words.Next();
        }

        var id = People.IdOf(first, _line);
        switch (_section)
        {
            case Section.Vertices:
                ReadVertex(id, words.NextLabel());
                break;
            case Section.Arcs or Section.Edges:
                var target = People.IdOf(words.Next(), _line);
                edges.Add(id, target, ReadWeight(words.Next()), _section == Section.Edges, _line);
                break;
            case Section.ArcsList or Section.EdgesList:
                while (!words.AtEnd)
                {
                    edges.Add(id, People.IdOf(words.Next(), _line), null, _section == Section.EdgesList, _line);
                }

                break;
            default:
                throw edges.Refusal(_line, "this line is in no section; put *Arcs or *Edges above it");
        }
    }

    private void ReadVertex(string id, string label)
    {
        var vertex = new DeclaredNode(_line, NameAttributes) { Id = id };
        vertex.Set("label", label);
        if (!_vertices.TryAdd(id, vertex))
        {
            throw edges.Refusal(_line, $"vertex {id} is listed twice; edges need *Arcs or *Edges above them");
        }
    }

    /// <summary>In a weight's place there may be a time, such as [1-3], or a word for drawing, such as c.</summary>
    private double? ReadWeight(ReadOnlySpan<char> word)
    {
        var isNoNumber = word is "NA" or "NaN" or "nan" or "Inf" or "inf" or "None";
        if (word.IsEmpty || word[0] == '[' || (char.IsAsciiLetter(word[0]) && !isNoNumber))
        {
            return null;
        }

        return People.ReadWeight(word, _line);
    }

    private void ReadCells(LineWords words)
    {
        for (; !words.AtEnd; _cells++)
        {
            if (_cells == (long)People.Count * People.Count)
            {
                throw MatrixOfWrongSize();
            }

            var from = People[(int)(_cells / People.Count)];
            var to = People[(int)(_cells % People.Count)];
            People.AddCell(from, to, words.Next(), undirected: false, _line);
        }
    }

    private void NameVertices()
    {
        for (var index = 0; index < People.Count; index++)
        {
            _vertices.TryAdd(People[index], new DeclaredNode(0, NameAttributes) { Id = People[index] });
        }

        NodeNames.Give(_vertices.Values, edges);
    }

    private InputException MatrixOfWrongSize() =>
        edges.Refusal(_line, $"the matrix must have {People.Count} rows of {People.Count} values, as *Vertices says");
}
