using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>A lane operator that becomes a call changes no result, so no other test would notice.</summary>
public sealed partial class InliningTests
{
    private const string Heading = "; Assembly listing for method ";

    /// <summary>What a step may call besides the other steps: rare work, and the failure of an index check.</summary>
    private static readonly string[] RareCalls = ["Search", "ReleaseIfDue", "Suspend", "CORINFO_HELP_RNGCHKFAIL"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_steps_of_the_kernel_call_only_each_other(bool allowsAvx512)
    {
        Assert.SkipUnless(RuntimeInformation.ProcessArchitecture == Architecture.X64, "It reads x64 listings.");
        using var scratch = new Scratch();
        var tests = typeof(InliningTests).Assembly.Location;
        scratch.Environment["DOTNET_STARTUP_HOOKS"] = tests;
        scratch.Environment["DOTNET_JitDisasm"] = "Overton.Engine.Kernel`*:*";
        scratch.Environment["DOTNET_JitStdOutFile"] = scratch["listings.txt"];
        if (!allowsAvx512)
        {
            scratch.Environment["DOTNET_EnableAVX512"] = "0";
        }

        var child = scratch.RunProgram("dotnet", tests).Succeeds();

        var compiled = child.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var listings = File.ReadAllText(scratch["listings.txt"])
            .Split(Heading)[1..]
            .Where(listing => compiled.Contains(MethodIn(listing)))
            .ToList();
        Assert.Contains("Score", compiled);
        Assert.Equal(compiled.Order(), listings.Select(MethodIn).Order());

        // The first step calls the others, which shows that calls are recognised.
        Assert.All(listings.Where(each => MethodIn(each) == "Post"), post => Assert.Contains("Score", CallsIn(post)));
        foreach (var listing in listings)
        {
            var strays = CallsIn(listing).Except(compiled).Except(RareCalls).ToList();
            Assert.True(strays.Count == 0, $"{listing.Split('\n')[0]} calls {string.Join(", ", strays)}");
        }

        // Before it stops inlining, the JIT stops keeping lanes in registers. AVX-512 has enough for the largest loop.
        foreach (var listing in listings.Where(each => MethodIn(each) == "Score"))
        {
            Assert.False(WideStackSlot().IsMatch(listing), $"{listing.Split('\n')[0]} keeps lanes on the stack");
        }
    }

    /// <summary>In the child: compiles the steps of every copy of the kernel, and prints the name of each.</summary>
    internal static void CompileKernels()
    {
        const BindingFlags Declared =
            BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var copy in Copies())
        {
            var arguments = Array.ConvertAll(copy.GenericTypeArguments, argument => argument.TypeHandle);
            foreach (var step in copy.GetMethods(Declared).Where(IsStep))
            {
                RuntimeHelpers.PrepareMethod(step.MethodHandle, arguments);
                Console.WriteLine(step.Name);
            }
        }
    }

    private static bool IsStep(MethodInfo method) =>
        method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization);

    /// <summary>Plain, masked, under levers and both, at each width, for two identities and for others.</summary>
    private static IEnumerable<Type> Copies()
    {
        Type[] flags = [typeof(No), typeof(Yes)];
        return from width in Runs.Widths
            let plain = new LaneEngine([Runs.Small], seed: 1, replicate: 1, width).Kernel.GetType()
            let lanes = plain.GenericTypeArguments[..2]
            from two in flags
            from mixed in flags
            from levers in flags
            select plain.GetGenericTypeDefinition().MakeGenericType([.. lanes, two, mixed, levers]);
    }

    private static string MethodIn(string text) => MethodName().Match(text).Groups[1].Value;

    /// <summary>A call through a register has no name, and so is given whole.</summary>
    private static IEnumerable<string> CallsIn(string listing) =>
        Call()
            .Matches(listing)
            .Select(call => call.Groups[1].Value.Trim())
            .Select(target => MethodName().IsMatch(target) ? MethodIn(target) : target);

    [GeneratedRegex(@":(\w+)[\[(]")]
    private static partial Regex MethodName();

    [GeneratedRegex(@"^\s+(?:call|tail\.jmp)\s+(.+)$", RegexOptions.Multiline)]
    private static partial Regex Call();

    [GeneratedRegex(@"zmmword ptr \[(rbp-|rsp)")]
    private static partial Regex WideStackSlot();
}
