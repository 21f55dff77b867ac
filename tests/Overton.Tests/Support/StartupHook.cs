using Overton.Tests;

/// <summary>
/// Lets a child process run a piece of this assembly without starting the test runner. The runtime looks for this very
/// name, outside any namespace, if DOTNET_STARTUP_HOOKS names the assembly.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        InliningTests.CompileKernels();
        Environment.Exit(0);
    }
}
