using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Overton.Studies.Files;

/// <summary>
/// The two system calls whose failures .NET does not report. Each gives 0, or the system's error number.
/// </summary>
internal static class Posix
{
    private const int SharedLock = 1;
    private const int ExclusiveLock = 2;
    private const int DoNotWait = 4;
    private const int Interrupted = 4;
    private const int InvalidArgument = 22;

    private static readonly Lazy<SyncCall> Fsync = new(() => Find<SyncCall>("fsync"));
    private static readonly Lazy<LockCall> Flock = new(() => Find<LockCall>("flock"));

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int SyncCall(int file);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int LockCall(int file, int operation);

    public static bool IsPresent => !OperatingSystem.IsWindows();

    /// <summary>EWOULDBLOCK: another process holds the lock.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    private static int NotSupported => OperatingSystem.IsLinux() ? 95 : 45;

    /// <summary>A file system that has no way to sync has not failed to.</summary>
    public static int Sync(SafeFileHandle file)
    {
        var error = Call(file, Fsync.Value.Invoke);
        return error == InvalidArgument || error == NotSupported ? 0 : error;
    }

    public static int TryLock(SafeFileHandle file, bool exclusive)
    {
        var operation = DoNotWait | (exclusive ? ExclusiveLock : SharedLock);
        return Call(file, descriptor => Flock.Value(descriptor, operation));
    }

    private static int Call(SafeFileHandle file, Func<int, int> call)
    {
        int error;
        do
        {
            error = call((int)file.DangerousGetHandle()) == 0 ? 0 : Marshal.GetLastPInvokeError();
        } while (error == Interrupted);

        GC.KeepAlive(file);
        return error;
    }

    /// <summary>Looked up in the whole process, since the C library's name differs between systems.</summary>
    private static TCall Find<TCall>(string name)
    {
        var address = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);
        return Marshal.GetDelegateForFunctionPointer<TCall>(address);
    }
}
