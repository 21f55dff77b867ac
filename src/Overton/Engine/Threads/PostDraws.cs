using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// The random numbers of one block of posts. They depend on the seed, the replicate and the post's number alone.
/// </summary>
internal sealed unsafe class PostDraws(long seed, int replicate, int topics)
{
    private const int Posts = ThreadScript.BlockPosts;

    private readonly RandomStream _noise = new(seed, replicate, Purpose.Noise);
    private readonly RandomStream _decisions = new(seed, replicate, Purpose.Decisions);
    private readonly RandomStream _otherTopicNoise = new(seed, replicate, Purpose.OtherTopicNoise);
    private long _block = -1;
    private long _otherTopicBlock = -1;

    public LeverDraws Levers { get; } = new(seed, replicate);

    public Block<float> Noise { get; } = new(Posts);

    /// <summary>The uniform that picks an identity.</summary>
    public Block<float> Choice { get; } = new(Posts);

    public Block<float> ChoiceLogit { get; } = new(Posts);

    public Block<float> AcceptLogit { get; } = new(Posts);

    /// <summary>
    /// For each post, a normal for each topic but the posted one; the spare at the end may be read but not used.
    /// </summary>
    public Block<float> OtherTopicNoise { get; } = new((Posts * (topics - 1)) + 1);

    public void Load(long block, bool withOtherTopics)
    {
        if (block != _block)
        {
            _block = block;
            Variates.FillNormals(_noise.Skip(block * Posts), Noise.Span);
            Variates.FillUniforms(_decisions.Skip(block * Posts), Choice.Span, AcceptLogit.Span);
            Variates.FillLogits(Choice.Span, ChoiceLogit.Span);
            Variates.FillLogits(AcceptLogit.Span, AcceptLogit.Span);
        }

        if (withOtherTopics && block != _otherTopicBlock)
        {
            _otherTopicBlock = block;
            Variates.FillNormals(_otherTopicNoise.Skip(block * Posts * (topics - 1)), OtherTopicNoise.Span[..^1]);
        }
    }
}
