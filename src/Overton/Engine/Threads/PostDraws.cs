using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// The random numbers of one chunk of posts. They depend on the seed, the replicate and the post's number alone. If the
/// lanes hold one replicate, each is a single number; otherwise it is a row, with a number for each lane.
/// </summary>
internal sealed unsafe class PostDraws
{
    private const int Posts = ThreadScript.ChunkPosts;

    private readonly RandomStream[] _noise;
    private readonly RandomStream[] _decisions;
    private readonly RandomStream[] _otherTopicNoise;
    private readonly int _otherTopics;
    private long _chunk = -1;
    private long _otherTopicChunk = -1;

    /// <param name="seed">The study's.</param>
    /// <param name="replicates">One for each lane.</param>
    /// <param name="topics">The model's.</param>
    public PostDraws(long seed, int[] replicates, int topics)
    {
        DifferByLane = replicates.Distinct().Count() > 1;
        var drawn = DifferByLane ? replicates : replicates[..1];
        _noise = StreamsFor(Purpose.Noise);
        _decisions = StreamsFor(Purpose.Decisions);
        _otherTopicNoise = StreamsFor(Purpose.OtherTopicNoise);
        _otherTopics = topics - 1;
        Levers = Array.ConvertAll(drawn, replicate => new LeverDraws(seed, replicate));
        Noise = new(Posts * drawn.Length);
        Choice = new(Posts * drawn.Length);
        ChoiceLogit = new(Posts * drawn.Length);
        AcceptLogit = new(Posts * drawn.Length);
        OtherTopicNoise = new(((Posts * _otherTopics) + 1) * drawn.Length);

        RandomStream[] StreamsFor(Purpose purpose) =>
            Array.ConvertAll(drawn, replicate => new RandomStream(seed, replicate, purpose));
    }

    public bool DifferByLane { get; }

    /// <summary>One, or one for each lane.</summary>
    public LeverDraws[] Levers { get; }

    public PinnedArray<float> Noise { get; }

    /// <summary>The uniform that picks an identity.</summary>
    public PinnedArray<float> Choice { get; }

    public PinnedArray<float> ChoiceLogit { get; }

    public PinnedArray<float> AcceptLogit { get; }

    /// <summary>
    /// For each post, a normal for each topic but the posted one; the spare at the end may be read but not used.
    /// </summary>
    public PinnedArray<float> OtherTopicNoise { get; }

    public void Load(long chunk, bool withOtherTopics)
    {
        if (chunk != _chunk)
        {
            _chunk = chunk;
            Span<RandomStream> skipped = stackalloc RandomStream[_noise.Length];
            Variates.FillNormals(Skip(_noise, chunk * Posts, skipped), Noise.Span);
            Variates.FillUniforms(Skip(_decisions, chunk * Posts, skipped), Choice.Span, AcceptLogit.Span);
            Variates.FillLogits(Choice.Span, ChoiceLogit.Span);
            Variates.FillLogits(AcceptLogit.Span, AcceptLogit.Span);
        }

        if (withOtherTopics && chunk != _otherTopicChunk)
        {
            _otherTopicChunk = chunk;
            Span<RandomStream> skipped = stackalloc RandomStream[_noise.Length];
            var normals = OtherTopicNoise.Span[..^_noise.Length];
            Variates.FillNormals(Skip(_otherTopicNoise, chunk * Posts * _otherTopics, skipped), normals);
        }
    }

    private static Span<RandomStream> Skip(RandomStream[] streams, long words, Span<RandomStream> skipped)
    {
        for (var lane = 0; lane < streams.Length; lane++)
        {
            skipped[lane] = streams[lane].Skip(words);
        }

        return skipped;
    }
}
