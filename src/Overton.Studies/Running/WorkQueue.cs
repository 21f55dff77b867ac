using System.Runtime.ExceptionServices;

namespace Overton.Studies.Running;

/// <summary>
/// Runs pieces of work on several threads. A piece may add others, which come before any new one, so that few are ever
/// held. The first failure stops the other threads, and is thrown once all have ended.
/// </summary>
internal sealed class WorkQueue
{
    private readonly Queue<Action<CancellationToken>> _added = new();
    private int _busy;
    private Exception? _failure;

    public void Add(Action<CancellationToken> piece)
    {
        lock (_added)
        {
            _added.Enqueue(piece);
            Monitor.Pulse(_added);
        }
    }

    public void Drain(IEnumerable<Action<CancellationToken>> pieces, int threads, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var fresh = pieces.GetEnumerator();
        var workers = new Task[threads];
        for (var index = 0; index < threads; index++)
        {
            workers[index] = Task.Factory.StartNew(
                () => Work(fresh, stop),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        Task.WaitAll(workers, CancellationToken.None);
        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }
    }

    private void Work(IEnumerator<Action<CancellationToken>> fresh, CancellationTokenSource stop)
    {
        try
        {
            while (Take(fresh) is { } piece)
            {
                piece(stop.Token);
                lock (_added)
                {
                    _busy--;
                    Monitor.PulseAll(_added);
                }
            }
        }
        catch (Exception error)
        {
            lock (_added)
            {
                _failure ??= error;
                Monitor.PulseAll(_added);
            }

            stop.Cancel();
        }
    }

    /// <summary>Waits while a busy thread may still add something. Null when all is done.</summary>
    private Action<CancellationToken>? Take(IEnumerator<Action<CancellationToken>> fresh)
    {
        lock (_added)
        {
            while (_failure is null)
            {
                if (_added.Count > 0 || fresh.MoveNext())
                {
                    _busy++;
                    return _added.Count > 0 ? _added.Dequeue() : fresh.Current;
                }

                if (_busy == 0)
                {
                    break;
                }

                Monitor.Wait(_added);
            }

            return null;
        }
    }
}
