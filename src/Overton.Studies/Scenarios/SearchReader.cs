using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads [search], and writes it back.</summary>
internal sealed class SearchReader(ValueReader values, SweepReader sweep, Scenario scenario)
{
    private const int MostObjectives = 2;
    private const int MostBudget = 10_000_000;

    /// <summary>With the baseline, these fill eight lanes.</summary>
    private const int DefaultFinalists = 7;
    private const int MostFinalists = 15;
    private const int LeastDefaultReplicates = 10;
    private const int MostDefaultReplicates = 200;

    private static readonly string[] OwnKeys =
    [
        "minimise",
        "minimize",
        "limits",
        "judge",
        "budget",
        "finalists",
        "confirm",
    ];

    public static Table ToTable(SearchQuestion question)
    {
        var limits = new Table();
        foreach (var goal in question.Limits)
        {
            var bounds = (Table)(limits[goal.Quantity.Name] ??= new Table());
            bounds[goal.IsFloor ? "at_least" : "at_most"] = Scalar.Of(goal.Limit!.Value);
        }

        var table = new Table
        {
            ["minimise"] = new ListNode([.. question.Objectives.Select(goal => Scalar.Of(goal.Quantity.Name))]),
            ["limits"] = question.Limits.Count == 0 ? null : limits,
            ["judge"] = Scalar.Of(Words.Of(question.Judge)),
            ["budget"] = Scalar.Of(question.Budget),
            ["finalists"] = Scalar.Of(question.Finalists),
            ["confirm"] = Scalar.Of(question.FreshReplicates),
        };
        foreach (var searched in question.Keys)
        {
            table[searched.Key.Name] = searched.Range is { } range
                ? ScenarioWriter.RangeTable(range)
                : new ListNode([.. searched.Choices.Select(ValueWriter.ToNode)]);
        }

        return table;
    }

    /// <summary>Gives null if anything is wrong.</summary>
    public SearchQuestion? Read(Table table)
    {
        var problemsBefore = values.Problems.Count;
        var keys = ReadKeys(table);
        var objectives = ReadObjectives(table);
        var limits = ReadLimits(values.ReadTable(table["limits"], "search.limits") ?? new Table());
        var judge = values.ReadChoice<Judge>(table["judge"], "search.judge") ?? Judge.Mean;
        var budget = values.ReadWhole(table["budget"], "search.budget", 1, MostBudget);
        var finalists = values.ReadWhole(table["finalists"], "search.finalists", 1, MostFinalists) ?? DefaultFinalists;
        var fresh = values.ReadWhole(table["confirm"], "search.confirm", 2, Scenario.MaxReplicates);
        if (table["budget"] is null)
        {
            values.Refuse(table, "search", "it needs a budget, the most runs to compute, as in budget = 2000");
        }

        if (values.Problems.Count > problemsBefore || keys.Count == 0)
        {
            return null;
        }

        var cells = scenario.Axes.Aggregate(1.0, (product, axis) => product * axis.Rows.Count);
        var inACell = budget!.Value / cells;
        var toConfirm = Math.Min(inACell / 4, inACell - SearchQuestion.LeastRunsToSearchInACell);
        var affordable = (int)(toConfirm / (finalists + 1));
        var question = new SearchQuestion
        {
            Keys = keys,
            Objectives = objectives,
            Limits = limits,
            Judge = judge,
            Budget = budget.Value,
            Finalists = finalists,
            FreshReplicates = fresh ?? Math.Clamp(affordable, LeastDefaultReplicates, MostDefaultReplicates),
        };
        return Affords(question, cells, table["budget"]!) ? question : null;
    }

    private bool Affords(SearchQuestion question, double cells, Node budget)
    {
        var toConfirm = cells * question.RunsToConfirmInACell;
        var toSearch = cells * SearchQuestion.LeastRunsToSearchInACell;
        if (question.Budget >= toConfirm + toSearch)
        {
            return true;
        }

        values.Refuse(
            budget,
            "search.budget",
            $"{question.Budget} is too few runs; allowed: {toConfirm + toSearch:0} or more, "
                + $"which is {toSearch:0} to search and {toConfirm:0} to confirm"
        );
        return false;
    }

    private List<SearchedKey> ReadKeys(Table table)
    {
        var entries = sweep.Flatten(table.Without(OwnKeys));
        if (entries.Count == 0)
        {
            const string Example = "\"elites.strength\" = { from = 0, to = 1 }";
            values.Refuse(table, "search", $"it needs a key of an arm with a range, as in {Example}");
        }

        List<SearchedKey> keys = [];
        foreach (var (name, node) in entries)
        {
            if (name is "maximise" or "maximize")
            {
                const string Example = "limits = { consensus = { at_least = 0.8 } }";
                values.Refuse(node, name, $"a search only minimises; to ask for much of something, write {Example}");
            }
            else if (!name.Contains('.') && !ScenarioReader.ModelKeys.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                values.Problems.AddUnknown(node.Place, name, [.. OwnKeys.Except(["minimize"]), "ARM.KEY"]);
            }
            else if (sweep.Claim(name, node) is { } key && ReadKey(key, node, keys) is { } searched)
            {
                keys.Add(searched);
            }
        }

        var idle = scenario.SweptKeys.FirstOrDefault(key => keys.Count > 0 && !key.Affects(keys[0].Key.ArmIndex));
        if (idle is not null)
        {
            values.Refuse(table, "search", $"only the searched arm is run, so {idle.Name} cannot be swept");
        }

        return keys;
    }

    private SearchedKey? ReadKey(SweptKey swept, Node node, List<SearchedKey> earlier)
    {
        if (swept is not ArmKey key)
        {
            values.Refuse(node, swept.Name, "a search varies the keys of an arm; put this one under [sweep]");
            return null;
        }

        if (earlier.Count > 0 && earlier[0].Key.Arm != key.Arm)
        {
            values.Refuse(node, key.Name, $"a search takes one arm, and {earlier[0].Key.Name} is of another");
            return null;
        }

        if (node is not Table range || (range["step"] ?? range["count"]) is not null)
        {
            var choices = SweepValues.Read(node, key.Name, key.Domain, values);
            return choices is null ? null : new SearchedKey(key, null, [.. choices.DistinctBy(scenario.Identify)]);
        }

        values.Problems.RefuseUnknownKeys(range, "from", "to", "scale", "log");
        var extent = ExtentReader.Read(range, key.Name, key.Domain, values);
        if (extent is not null && extent.From == extent.To)
        {
            values.Refuse(range, key.Name, "from and to are equal, so there is nothing to search");
            return null;
        }

        return extent is null ? null : new SearchedKey(key, extent, []);
    }

    private List<SearchGoal> ReadObjectives(Table table)
    {
        const string Key = "search.minimise";
        if (table["minimise"] is not null && table["minimize"] is { } again)
        {
            values.Refuse(again, Key, "given twice");
        }

        if ((table["minimise"] ?? table["minimize"]) is not { } node)
        {
            values.Refuse(table, "search", "it needs one or two things to minimise, as in minimise = [\"escaped\"]");
            return [];
        }

        var items = node is ListNode list ? list.Items : [node];
        if (items.Count is 0 or > MostObjectives)
        {
            values.Refuse(node, Key, $"this lists {items.Count} things; allowed: one or two");
        }

        List<SearchGoal> objectives = [];
        foreach (var item in items)
        {
            if (QuantityKey.Read(values, item, Key, scenario) is not { } quantity)
            {
                continue;
            }

            if (objectives.Exists(goal => goal.Quantity == quantity))
            {
                values.Refuse(item, Key, $"{quantity.Name} is listed twice");
            }

            objectives.Add(new SearchGoal(quantity));
        }

        return objectives;
    }

    private List<SearchGoal> ReadLimits(Table table)
    {
        List<SearchGoal> limits = [];
        foreach (var (name, node) in table.Entries)
        {
            var written = new Scalar(name, Quoted: true, node.Place);
            if (QuantityKey.Read(values, written, "search.limits", scenario) is { } quantity)
            {
                limits.AddRange(ReadBounds(quantity, node));
            }
        }

        return limits;
    }

    /// <summary>A bare number is the most that the quantity may be.</summary>
    private List<SearchGoal> ReadBounds(Quantity quantity, Node node)
    {
        var key = $"search.limits.{quantity.Name}";
        var bounds = node as Table ?? new Table(node.Place) { ["at_most"] = node };
        values.Problems.RefuseUnknownKeys(bounds, "at_most", "at_least");
        var allowed = QuantityKey.ValuesOf(quantity);
        var most = (double?)values.Read(bounds["at_most"], key, allowed);
        var least = (double?)values.Read(bounds["at_least"], key, allowed);
        if (bounds.Entries.Count == 0 || least > most)
        {
            values.Refuse(node, key, "allowed: at_most, at_least, or both with at_least the smaller");
        }

        SearchGoal[] goals = [new(quantity, most), new(quantity, least, IsFloor: true)];
        return [.. goals.Where(goal => goal.Limit is not null)];
    }
}
