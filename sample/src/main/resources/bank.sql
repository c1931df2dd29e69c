create table account (id bigint primary key, owner varchar(20) not null, cents bigint not null);
create table audit (attempt varchar(100) not null);
create table log (memo varchar(20) not null);

insert into account values (1, 'Ada', 10000), (2, 'Ben', 0), (3, 'Cy', 0);
