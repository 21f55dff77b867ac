namespace Overton.Networks;

internal enum Generator
{
    SmallWorld,
    PreferentialAttachment,
    Communities,
    Complete,
}
