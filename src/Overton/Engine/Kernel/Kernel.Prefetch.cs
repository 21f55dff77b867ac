using System.Runtime.CompilerServices;
using Overton.Primitives;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// The script is known in advance, so in a population that outgrows the cache a later post's data can be on its way.
// It is asked for in portions between the steps of a post, since the processor drops requests beyond its queue.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    private const int PostsAhead = 2;

    private enum Portion
    {
        None,
        Bookkeeping,
        HalfOfOthers,
        RestOfOthers,
        Own,
    }

    [MethodImpl(AggressiveInlining)]
    private void FetchAhead(Portion portion, ScriptedPost* post, nint index, int* repliers)
    {
        if (_outgrowsCache && index + PostsAhead < ThreadScript.ChunkPosts)
        {
            Fetch(portion, post + PostsAhead, repliers);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fetch(Portion portion, ScriptedPost* post, int* repliers)
    {
        nint person = post->Author,
            attitudes = _topics * Identities,
            half = _otherMemory / 2;
        switch (portion)
        {
            case Portion.Bookkeeping:
                _own.FetchIndex(person);
                _others.FetchIndex(person);
                _authors.Fetch(person);
                for (var reply = post->FirstReplier; reply < post->FirstReplier + post->Repliers; reply++)
                {
                    _others.FetchIndex(repliers[reply]);
                    _authors.Fetch(repliers[reply]);
                }

                Prefetch.Range(_attitudes + (person * attitudes), attitudes);
                Prefetch.Range(_uses + (person * attitudes), attitudes);
                Prefetch.Range(_latestPosts + (person * _topics), _topics);
                Prefetch.Range(_weights + person, 1);
                break;
            case Portion.HalfOfOthers:
                Prefetch.Range(_otherValues + (person * _otherMemory), half);
                break;
            case Portion.RestOfOthers:
                Prefetch.Range(_otherValues + (person * _otherMemory) + half, _otherMemory - half);
                break;
            case Portion.Own:
                Prefetch.Range(_ownValues + (person * _selfMemory), _selfMemory);
                break;
        }
    }
}
