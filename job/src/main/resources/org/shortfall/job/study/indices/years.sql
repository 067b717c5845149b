-- The spread of simulated :years. `years` lists only those with a deficit, so places count from the worst year down,
-- and a place that no row has holds 0. :place95 is that of the 95th percentile; the system also gives :places.
-- The mean of the worst 5% is that percentile plus the excess over it, spread over a twentieth of the years.
WITH ranked AS (
  SELECT
    scope, item, measure, value,
    sum(1) OVER (PARTITION BY scope, item, measure ORDER BY value DESC ROWS UNBOUNDED PRECEDING) AS place
  FROM years
  LATERAL VIEW stack(2, 'lole_h', lole_h, 'eue_mwh', eue_mwh) AS measure, value
),
tail AS (
  SELECT *, max(if(place = :place95, value, 0D)) OVER (PARTITION BY scope, item, measure) AS p95
  FROM ranked
  WHERE place <= :place95 OR (scope = 'system' AND array_contains(split(:places, ','), string(place)))
),
excess AS (
  SELECT
    *,
    sum(greatest(value - p95, 0D)) OVER (
      PARTITION BY scope, item, measure ORDER BY place
      ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
    ) AS excess
  FROM tail
)
SELECT scope, item, measure, place, value, p95, p95 + excess * 20 / :years AS cvar95
FROM excess
WHERE place = 1 OR (scope = 'system' AND array_contains(split(:places, ','), string(place)))
