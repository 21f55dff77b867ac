using Overton.Settings;

namespace Overton.Networks;

internal sealed record NetworkDomain : Domain
{
    public override string Allowed => "\"none\", a file name, { file = … } or { generator = … }";

    public override bool Contains(object value) => value is Network;
}
