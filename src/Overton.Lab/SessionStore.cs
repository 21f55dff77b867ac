using System.Security.Cryptography;

namespace Overton.Lab;

/// <summary>Holds the few sessions that were used last.</summary>
internal sealed class SessionStore
{
    private const int MostSessions = 8;

    /// <summary>The most recently used comes last.</summary>
    private readonly OrderedDictionary<string, Session> _sessions = [];

    /// <summary>Returns the new session's id.</summary>
    public string Add(Session session)
    {
        var id = RandomNumberGenerator.GetHexString(24);
        lock (_sessions)
        {
            _sessions.Add(id, session);
            if (_sessions.Count > MostSessions)
            {
                _sessions.RemoveAt(0);
            }
        }

        return id;
    }

    /// <summary>Null if it is no longer held.</summary>
    public Session? Find(string id)
    {
        lock (_sessions)
        {
            if (_sessions.Remove(id, out var session))
            {
                _sessions.Add(id, session);
            }

            return session;
        }
    }
}
