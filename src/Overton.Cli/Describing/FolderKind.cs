namespace Overton.Cli.Describing;

internal enum FolderKind
{
    Study,
    Threshold,
    Sensitivity,
    Search,
    Replay,
    Reproduction,
}
