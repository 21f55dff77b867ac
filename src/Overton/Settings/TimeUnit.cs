namespace Overton.Settings;

internal enum TimeUnit
{
    Post,
    Day,
    Week,
    Month,
    Year,
}
