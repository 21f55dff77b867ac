using Overton.Reports.Text;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>The cells in which an arm's runaways fell and those in which they rose, which pooling would hide.</summary>
internal sealed class CellContrast
{
    private const int MostCellsNamed = 3;
    private const double Significance = 0.05;

    private readonly Grid _grid;
    private readonly int _arm;
    private readonly List<Change> _falls;
    private readonly List<Change> _rises;

    private CellContrast(Grid grid, int arm, List<Change> changes, Pool pool)
    {
        _grid = grid;
        _arm = arm;
        _falls = changes.FindAll(change => change.Averted > change.SetOff);
        _rises = changes.FindAll(change => change.Averted < change.SetOff);

        // Among many cells some lean each way by chance, so the level is shared among those that changed.
        bool IsClear(Change change) => change.Chance < Significance / changes.Count;
        var helps = pool.Difference is { High: < 0 } || _falls.Exists(IsClear);
        var harms = pool.Difference is { Low: > 0 } || _rises.Exists(IsClear);
        IsBeyondChance = helps && harms;
    }

    /// <summary>Whether both the help and the harm are more than chance would give.</summary>
    public bool IsBeyondChance { get; }

    /// <summary>Null unless there are cells of both sorts.</summary>
    public static CellContrast? Of(RunStore store, IReadOnlyList<int> cells, int arm, Pool pool)
    {
        if (pool.Averted == 0 || pool[Counter.Backfired] == 0)
        {
            return null;
        }

        List<Change> changes = [];
        foreach (var cell in cells)
        {
            var pairs = store.PoolOf([cell], arm);
            var averted = (int)pairs.Averted;
            var setOff = (int)pairs[Counter.Backfired];
            if (averted + setOff > 0)
            {
                changes.Add(new Change(cell, averted, setOff, (int)pairs[Counter.Pairs], store.SignTestOf(cell, arm)));
            }
        }

        var contrast = new CellContrast(store.Grid, arm, changes, pool);
        return contrast._falls.Count > 0 && contrast._rises.Count > 0 ? contrast : null;
    }

    /// <summary>The cell with the greatest change each way.</summary>
    public string Extremes()
    {
        var fall = NameOf(GreatestFirst(_falls).First());
        var rise = NameOf(GreatestFirst(_rises).First());
        return $"fewer runaways at {fall}, but more at {rise}";
    }

    public string Sentences() =>
        Say.Sentences(
            $"Runaways fell at {Describe(_falls, "fewer")}.",
            $"They rose at {Describe(_rises, "more")}.",
            IsBeyondChance ? null : "These runs cannot show that both directions are more than chance."
        );

    private static IEnumerable<Change> GreatestFirst(List<Change> changes) =>
        changes.OrderByDescending(change => (double)change.Net / change.Pairs);

    private string NameOf(Change change) => Say.Cell(_grid, change.Cell, arm: _arm);

    private string Describe(List<Change> changes, string direction)
    {
        List<string> places = [];
        foreach (var change in GreatestFirst(changes).Take(MostCellsNamed))
        {
            places.Add($"{NameOf(change)} ({change.Net} {direction} in {Say.Count(change.Pairs, "pair")})");
        }

        if (changes.Count > MostCellsNamed)
        {
            places.Add($"and in {Say.Count(changes.Count - MostCellsNamed, "other cell")} of effects.csv");
        }

        return string.Join("; ", places);
    }

    private readonly record struct Change(int Cell, int Averted, int SetOff, int Pairs, SignTest Test)
    {
        public int Net => Math.Abs(Averted - SetOff);

        /// <summary>The chance that the changes lean at least this far to this side, without an effect.</summary>
        public double Chance => Averted > SetOff ? Test.ChanceOfFalls : Test.ChanceOfRises;
    }
}
