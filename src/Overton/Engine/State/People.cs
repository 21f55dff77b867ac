using Overton.Primitives;

namespace Overton.Engine;

/// <summary>How people differ. Every lane has the same people, scaled by its own standard deviations.</summary>
internal sealed class People(int agents, long seed, int replicate)
{
    private const int TraitCount = 4;

    private readonly float[] _deviations = Variates.Normals(
        new RandomStream(seed, replicate, Purpose.People),
        agents * TraitCount
    );

    /// <summary>Those of lowest rank heed the elites, so a wider reach only adds people.</summary>
    private readonly int[] _heedingRank = new RandomStream(seed, replicate, Purpose.Heeding).Permutation(agents);

    /// <summary>Likewise for planted voices.</summary>
    private readonly int[] _plantingRank = new RandomStream(seed, replicate, Purpose.Planting).Permutation(agents);

    public Traits TraitsOf(int person, ModelSettings model)
    {
        var deviations = _deviations.AsSpan(person * TraitCount);
        return new Traits(
            Math.Clamp(model.SelfWeight + (model.SelfWeightSd * deviations[0]), 0, 1),
            Math.Clamp(model.Pull + (model.PullSd * deviations[1]), 0, 1),
            Math.Max(model.SoftCost + (model.SoftCostSd * deviations[2]), 0),
            Math.Max(model.HardCost + (model.HardCostSd * deviations[3]), 0)
        );
    }

    public bool Heeds(int person, Platform platform) => _heedingRank[person] + 0.5 < platform.EliteReach * agents;

    public bool IsPlanted(int person, Platform platform) =>
        _plantingRank[person] + 0.5 < platform.PlantedShare * agents;

    public Weights<float> WeightsOf(int person, ModelSettings model, Platform platform)
    {
        var (selfWeight, pull, softCost, hardCost) = TraitsOf(person, model);
        return new Weights<float>
        {
            OutGroup = (float)((1 - selfWeight) * (1 - pull)),
            InGroup = (float)((1 - selfWeight) * pull),
            Self = (float)selfWeight,
            Elite = Heeds(person, platform) ? (float)platform.EliteStrength : 0,
            HardCost = (float)(hardCost + platform.ExtraHardCost),
            SoftCost = (float)(softCost + platform.ExtraSoftCost),
            Planted = LaneRows.Mask(IsPlanted(person, platform)),
        };
    }
}
