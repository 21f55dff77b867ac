using System.Collections.Concurrent;
using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>How a replicate's people differ. Each lane scales that by its own standard deviations.</summary>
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

    /// <summary>Lanes that have parted may go on in different threads, with the same people.</summary>
    private readonly ConcurrentDictionary<ModelSettings, Cast> _casts = new(ReferenceEqualityComparer.Instance);

    public int Replicate => replicate;

    /// <summary>See <see cref="Membership.Of"/>.</summary>
    public int[] MembershipIn(ModelSettings model) => CastOf(model).Membership;

    /// <summary>Null for someone in none of the model's <see cref="ModelSettings.Groups"/>.</summary>
    public Subgroup? GroupOf(int person, ModelSettings model) =>
        model.Groups.Count == 0 ? null : CastOf(model).GroupOf(person);

    /// <summary>A person's first attitude, given the one that was drawn for them.</summary>
    public double FirstAttitude(int person, int topic, ModelSettings model, double drawn)
    {
        var listed = ListedAs(person, model).Attitudes.ElementAtOrDefault(topic);
        return listed ?? (drawn + (GroupOf(person, model)?.Start ?? 0));
    }

    public Traits TraitsOf(int person, ModelSettings model)
    {
        var listed = ListedAs(person, model);
        var group = GroupOf(person, model);
        var selfWeight = group?.SelfWeight ?? model.SelfWeight;
        var pull = group?.Pull ?? model.Pull;
        var softCost = group?.SoftCost ?? model.SoftCost;
        var hardCost = group?.HardCost ?? model.HardCost;
        var deviations = _deviations.AsSpan(person * TraitCount);
        return new Traits(
            listed.SelfWeight ?? Math.Clamp(selfWeight + (model.SelfWeightSd * deviations[0]), 0, 1),
            listed.Pull ?? Math.Clamp(pull + (model.PullSd * deviations[1]), 0, 1),
            listed.SoftCost ?? Math.Max(softCost + (model.SoftCostSd * deviations[2]), 0),
            listed.HardCost ?? Math.Max(hardCost + (model.HardCostSd * deviations[3]), 0)
        );
    }

    public bool Heeds(int person, Platform platform) => _heedingRank[person] + 0.5 < platform.EliteReach * agents;

    public bool IsPlanted(int person, double share) => _plantingRank[person] + 0.5 < share * agents;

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
            Planted = LaneRows.Mask(IsPlanted(person, platform.PlantedShare)),
        };
    }

    private ListedPerson ListedAs(int person, ModelSettings model) =>
        model.Roster is null ? ListedPerson.Unknown : CastOf(model).Listed[person];

    private Cast CastOf(ModelSettings model)
    {
        if (!_casts.TryGetValue(model, out var cast))
        {
            var groups = model.GroupNames.Select(name =>
                model.Groups.FirstOrDefault(group => Subgroup.SameName.Equals(group.Name, name))
            );
            var listed = model.Roster?.PeopleIn(seed, replicate) ?? [];
            cast = new Cast(Membership.Of(model, seed, replicate), [.. groups], listed);
            _casts[model] = cast;
        }

        return cast;
    }

    /// <summary>Who is who under one model. Groups has an entry for each of the model's group names.</summary>
    private sealed record Cast(int[] Membership, Subgroup?[] Groups, IReadOnlyList<ListedPerson> Listed)
    {
        public Subgroup? GroupOf(int person) => Groups[Membership[person]];
    }
}
