namespace Overton.Engine;

/// <summary>What a lane holds from start to end: a model, and the people of one replicate.</summary>
internal sealed record LaneSetting(ModelSettings Model, People People);
