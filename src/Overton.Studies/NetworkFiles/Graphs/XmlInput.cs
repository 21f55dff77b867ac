using System.Text;
using System.Xml;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Walks the elements of an XML file, no deeper than <see cref="NetworkFormats.MaxDepth"/>.</summary>
internal sealed class XmlInput(XmlReader xml, EdgeCollector edges)
{
    public string Name => xml.LocalName;

    public int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <summary>The depth to give <see cref="NextChild"/>; null if the current element is empty.</summary>
    public int? Inside => xml.IsEmptyElement ? null : xml.Depth;

    public string? this[string attribute] => xml.GetAttribute(attribute);

    public static bool HasRoot(NetworkInput input, string root)
    {
        if (!input.Head.StartsWith('<'))
        {
            return false;
        }

        try
        {
            using var xml = Open(input);
            return xml.MoveToContent() == XmlNodeType.Element && xml.LocalName == root;
        }
        catch (XmlException)
        {
            // Its reader will say what is wrong.
            return input.Head.Contains($"<{root} ", StringComparison.Ordinal);
        }
    }

    public static void Read(NetworkInput input, EdgeCollector edges, string root, Action<XmlInput> readRoot)
    {
        try
        {
            using var xml = Open(input);
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != root)
            {
                throw edges.Refusal(0, $"this is XML, but its first element is not {root}; remove the option format");
            }

            readRoot(new XmlInput(xml, edges));
            while (xml.Read())
            {
                // A second document after the first is an error, and must not be dropped unseen.
            }
        }
        catch (XmlException error)
        {
            throw edges.Refusal(error.LineNumber, $"not valid XML: {Problems.Show(error.Message)}");
        }
    }

    /// <summary>Moves to the next child of an element, past whatever is left of the last one.</summary>
    public bool NextChild(int? parent)
    {
        while (NextNode(parent))
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == parent + 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the next element of this name, at any depth inside an element.</summary>
    public bool NextDescendant(int? parent, string name)
    {
        while (NextNode(parent))
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The current element's own text, without that of its children.</summary>
    public string ReadText()
    {
        var element = Inside;
        string? first = null;
        StringBuilder? whole = null;
        while (NextNode(element))
        {
            if (xml.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA) || xml.Depth != element + 1)
            {
                continue;
            }

            if (first is null)
            {
                first = xml.Value;
            }
            else
            {
                whole ??= new StringBuilder(first);
                whole.Append(xml.Value);
            }
        }

        return (whole?.ToString() ?? first ?? "").Trim();
    }

    private static XmlReader Open(NetworkInput input)
    {
        // XML allows nothing before its declaration, but pasted files often start with an empty line.
        var text = input.OpenText();
        var linesSkipped = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            linesSkipped += text.Read() == '\n' ? 1 : 0;
        }

        // No document type is processed, so a file cannot pull in another or expand without bound.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
            CloseInput = true,
            LineNumberOffset = linesSkipped,
        };
        return XmlReader.Create(text, settings);
    }

    private bool NextNode(int? parent)
    {
        if (parent is null || !xml.Read())
        {
            return false;
        }

        if (xml.Depth >= NetworkFormats.MaxDepth && xml.NodeType == XmlNodeType.Element)
        {
            throw edges.TooDeep(Line);
        }

        return xml.Depth > parent;
    }
}
